import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{ca as a,da as b,ea as c,fa as d}from"./chunk-OZSLSYA4.js";import"./chunk-HJ7PMOA2.js";import"./chunk-IVWE6UAD.js";export{a as followed,b as surveyorOf,d as sync,c as withSite};
