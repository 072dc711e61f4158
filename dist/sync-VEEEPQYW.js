import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-ARPC7KEN.js";import"./chunk-5VCYWO5J.js";export{a as sync};
