import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-ARYGOWTU.js";import"./chunk-67WESEXI.js";export{a as sync};
