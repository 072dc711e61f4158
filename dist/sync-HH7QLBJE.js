import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-HFQA4DW3.js";import"./chunk-OG76MTGH.js";export{a as sync};
