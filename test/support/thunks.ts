// Classes whose methods hand out a function that calls `save`. In a file of their own, as a user's are.
import assert from 'node:assert';
import * as helpers from './helpers.js';

function notify(action) {
  try {
    action();
  } catch {}
}
const $q = notify;

function isSound(error) {
  try {
    assert.deepStrictEqual(error, new Error('other'));
  } catch {}
}

export class Thunks {
  tools = { ...helpers };
  save() {}
  audit() {}

  plain() {
    return () => this.save();
  }
  throughThePlatform() {
    return () =>
      [1].forEach(function (each) {
        if (parseInt(each, 10)) return void this.save();
      }, this);
  }
  swallowing() {
    return () => {
      try {
        this.save();
      } catch {}
    };
  }
  throughAHelper() {
    return () => notify(() => this.save());
  }
  throughAShortName() {
    return () => $q(() => this.save());
  }
  throughAnotherFile() {
    return () => this.tools.ignoreError(() => this.save());
  }
  logging() {
    return () => {
      try {
        this.save();
      } catch (error) {
        return `${error.message}`;
      }
    };
  }
  asserting() {
    return () => {
      try {
        this.save();
      } catch (error) {
        isSound(error);
      }
    };
  }
  goingOn() {
    return () => {
      try {
        this.save();
      } finally {
        this.audit();
      }
    };
  }
  retrying() {
    return () => {
      for (const isLast of [false, true]) {
        try {
          this.save();
        } catch (error) {
          if (isLast) throw error;
        }
      }
    };
  }
}

export class SwallowsPrivately {
  save() {}
  plain() {
    return this.#attempt.bind(this);
  }
  #attempt() {
    try {
      this.save();
    } catch {}
  }
}

export class CatchesElsewhere {
  save() {}
  plain() {
    return () => this.save();
  }
  parse(text) {
    try {
      return this.#read(text);
    } catch {}
  }
  #read(text) {
    return Promise.resolve(text);
  }
}
