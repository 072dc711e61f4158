import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{ba as a,ca as b,da as c,ea as d}from"./chunk-OKLXQNFB.js";import"./chunk-RX4YGTCU.js";import"./chunk-WKA4RBUZ.js";export{a as followed,b as surveyorOf,d as sync,c as withSite};
