// The projects that programs are put in: what each tells typeshift of its tools, and how it is built.
"use strict";

const builds = require("./builds");

const COMMON = { strict: true, skipLibCheck: true, types: ["node"], rootDir: ".", outDir: "built" };
const BUNDLED = { module: "preserve", moduleResolution: "bundler", target: "es2022", isolatedModules: true, noEmit: true };
const STRIPPED = { module: "nodenext", target: "esnext", erasableSyntaxOnly: true, verbatimModuleSyntax: true, rewriteRelativeImportExtensions: true, noEmit: true };

function tsc(layout, options, version) {
  return { layout, options: options && { ...COMMON, ...options }, version, build: builds.tsc };
}

function babel(sourceType) {
  const config = { sourceType, plugins: ["@babel/plugin-transform-modules-commonjs"] };
  return {
    layout: "compiled",
    manifest: { scripts: { build: "babel src -d built --extensions .js,.ts" }, babel: config },
    tools: ["@babel/core", "@babel/preset-typescript", ...config.plugins],
    selection: ["--setup", "src"],
    build: builds.babel,
    buildsOriginal: true,
  };
}

function esbuild(layout, bundle, options) {
  return {
    layout,
    options: options && { ...COMMON, ...options },
    manifest: { scripts: { build: `esbuild src/*/main.* --platform=node --outdir=built ${bundle ? "--bundle" : "--format=cjs"}` } },
    tools: ["esbuild"],
    build: bundle ? builds.esbuildBundle : builds.esbuildFiles,
    buildsOriginal: true,
    mainOnly: bundle,
  };
}

function strip(layout) {
  return { layout, options: { ...COMMON, ...STRIPPED }, build: builds.strip, keepsNames: true };
}

/** Without `options`, typeshift writes the tsconfig.json. */
module.exports = {
  "tsc-new": tsc("commonjs"),
  "tsc-new-module": tsc("module"),
  "tsc-new-partial": { ...tsc("commonjs"), selection: ["--setup", "src/*/lib*"] },
  "tsc-commonjs-es2015": tsc("commonjs", { module: "commonjs", target: "es2015", lib: ["es2022"] }),
  "tsc-node16-es2020": tsc("commonjs", { module: "node16", target: "es2020", lib: ["es2022"] }),
  "tsc-nodenext-esnext": tsc("module", { module: "nodenext", target: "esnext", verbatimModuleSyntax: true }),
  "tsc-esnext-es2017": tsc("module", { module: "esnext", moduleResolution: "bundler", target: "es2017", lib: ["es2022"] }),
  "tsc-preserve-es2022": tsc("commonjs", { module: "preserve", target: "es2022" }),
  "tsc5-defaults": tsc("commonjs", { lib: ["es2022"] }, "5.9.3"),
  babel: babel("module"),
  "babel-unambiguous": babel("unambiguous"),
  "esbuild-bundle": esbuild("commonjs", true, BUNDLED),
  "esbuild-files": esbuild("compiled", false),
  "strip-commonjs": strip("commonjs"),
  "strip-module": strip("module"),
};
