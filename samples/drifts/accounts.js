// One class, and five ways in which `find` drifts. Each comes with the change to its own cases that a careful
// person would make. Each breaks `greet`, whose tests nobody touches.

class NotFound extends Error {}

const users = { 1: { name: 'Ada' }, 2: null };

const versions = {
  none: {
    find(id) {
      if (!(id in users)) throw new NotFound();
      return users[id];
    },
    cases: [
      { args: [1], returns: { name: 'Ada' } },
      { args: [2], returns: null },
      { args: [3], throws: NotFound },
    ],
  },
  'it becomes async': {
    async find(id) {
      return versions.none.find(id);
    },
    cases: [
      { args: [1], resolves: { name: 'Ada' } },
      { args: [2], resolves: null },
      { args: [3], rejects: NotFound },
    ],
  },
  'a key is renamed': {
    find(id) {
      const user = versions.none.find(id);
      return user && { fullName: user.name };
    },
    cases: [
      { args: [1], returns: { fullName: 'Ada' } },
      { args: [2], returns: null },
      { args: [3], throws: NotFound },
    ],
  },
  'null becomes undefined': {
    find(id) {
      return versions.none.find(id) ?? undefined;
    },
    cases: [
      { args: [1], returns: { name: 'Ada' } },
      { args: [2], returns: undefined },
      { args: [3], throws: NotFound },
    ],
  },
  'it throws another error': {
    find(id) {
      if (!(id in users)) throw new RangeError();
      return users[id];
    },
    cases: [
      { args: [1], returns: { name: 'Ada' } },
      { args: [2], returns: null },
      { args: [3], throws: RangeError },
    ],
  },
  'it takes an object': {
    find({ id }) {
      return versions.none.find(id);
    },
    cases: [
      { args: [{ id: 1 }], returns: { name: 'Ada' } },
      { args: [{ id: 2 }], returns: null },
      { args: [{ id: 3 }], throws: NotFound },
    ],
  },
};
const { find, cases } = versions[process.env.DRIFT ?? 'none'];

class Accounts {
  greet(id) {
    try {
      const user = this.find(id);
      return user === null ? 'Your account is closed' : `Hello, ${user.name}`;
    } catch (error) {
      if (error instanceof NotFound) return 'Please sign up';
      throw error;
    }
  }
}
Accounts.prototype.find = find;

module.exports = { Accounts, NotFound, casesOfFind: cases };
