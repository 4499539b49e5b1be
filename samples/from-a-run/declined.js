class Declined extends Error {}

module.exports = { Declined };
