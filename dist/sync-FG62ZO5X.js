import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{A as d,x as a,y as b,z as c}from"./chunk-547D6MI3.js";import"./chunk-3VSQI5N4.js";export{a as followed,b as surveyorOf,d as sync,c as withSite};
