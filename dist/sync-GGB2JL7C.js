import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-MULVPCZ7.js";import"./chunk-LL37VDXE.js";export{a as sync};
