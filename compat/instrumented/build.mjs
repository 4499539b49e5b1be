import { readFileSync, writeFileSync } from 'node:fs';
import babel from '@babel/core';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import ts from 'typescript';

const content = readFileSync('job.cjs', 'utf8');
const silent = { info() {}, debug() {}, warn() {}, isDebugEnabled: () => false };
const { files } = await new Instrumenter(silent).instrument([{ name: 'job.js', content, mutate: true }], {
  plugins: null,
  excludedMutations: [],
  ignorers: [],
});

writeFileSync('stryker.cjs', files[0].content);
writeFileSync('typescript.cjs', ts.transpile(content, { target: ts.ScriptTarget.ES5 }));
writeFileSync('babel.cjs', babel.transformSync(content, { presets: ['@babel/preset-env'] }).code);
