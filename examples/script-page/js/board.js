function Board(side) {
  this.side = side;
  this.lights = [];
  this.presses = 0;
  for (var i = 0; i < side * side; i++) this.lights.push(false);
}

Board.prototype.flip = function (row, column) {
  if (row < 0 || column < 0 || row >= this.side || column >= this.side) return;
  var index = row * this.side + column;
  this.lights[index] = !this.lights[index];
};

Board.prototype.press = function (index) {
  var row = Math.floor(index / this.side);
  var column = index % this.side;
  this.flip(row, column);
  this.flip(row - 1, column);
  this.flip(row + 1, column);
  this.flip(row, column - 1);
  this.flip(row, column + 1);
  this.presses++;
};

Board.prototype.countLit = function () {
  return this.lights.filter(function (light) { return light; }).length;
};
