// One class, and five refactors of it. Each changes what `close` calls, and none changes what it returns.
// It is JavaScript because a compiler would already catch the last one.

class Document {
  notify(_team) {}
  archive() {}
}

exports.original = class Invoice extends Document {
  close(amount) {
    this.notify('billing');
    return this.round(amount);
  }
  round(amount) {
    return Math.round(amount);
  }
};

exports.refactors = {
  'a new sibling call': class Invoice extends exports.original {
    close(amount) {
      this.notify('billing');
      this.archive();
      return this.round(amount);
    }
  },

  'a call inside try': class Invoice extends exports.original {
    close(amount) {
      this.notify('billing');
      try {
        this.archive();
      } catch {
        // Archiving is best effort.
      }
      return this.round(amount);
    }
  },

  'a removed call': class Invoice extends exports.original {
    close(amount) {
      return this.round(amount);
    }
  },

  'changed arguments': class Invoice extends exports.original {
    close(amount) {
      this.notify('sales');
      return this.round(amount);
    }
  },

  'a renamed method': class Invoice extends Document {
    close(amount) {
      this.notify('billing');
      return this.round(amount);
    }
    rounded(amount) {
      return Math.round(amount);
    }
  },
};
