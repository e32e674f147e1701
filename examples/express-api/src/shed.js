const fs = require('fs');
const path = require('path');
const { HttpError } = require('./middleware/errors');

const DAY = 24 * 60 * 60 * 1000;

function readTools() {
  return JSON.parse(fs.readFileSync(path.join(__dirname, '../data/tools.json'), 'utf8'));
}

class Shed {
  constructor() {
    this.tools = readTools();
    this.loans = new Map();
  }

  search(word) {
    return this.tools.filter((tool) => tool.name.toLowerCase().includes(word.toLowerCase()));
  }

  lend(id, member, note) {
    const tool = this.tools.find((each) => each.id === id);
    if (!tool) throw new HttpError(404, 'no such tool');
    if (this.loans.has(id)) throw new HttpError(409, 'already on loan');

    const loan = {};
    loan.member = member.name;
    loan.due = new Date(Date.now() + tool.days * DAY);
    if (note) loan.note = note.trim();
    this.loans.set(id, loan);
    return loan;
  }

  takeBack(id, member) {
    const loan = this.loans.get(id);
    if (!loan || loan.member !== member.name) throw new HttpError(403, 'not your loan');
    this.loans.delete(id);
  }
}

module.exports = Shed;
