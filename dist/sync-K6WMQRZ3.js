import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-IVXBYNJQ.js";import"./chunk-PAWU7JJK.js";export{a as sync};
