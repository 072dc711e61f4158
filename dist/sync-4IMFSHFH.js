import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-Q5NHTHUO.js";import"./chunk-XS3RKL7B.js";export{a as sync};
