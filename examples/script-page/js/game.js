var PUZZLE = [0, 4];
var board;

function press(index) {
  board.press(index);
  if (board.countLit() === 0) window.bestScore = Math.min(window.bestScore || Infinity, board.presses);
  View.draw(board, press);
}

function restart() {
  board = new Board(3);
  PUZZLE.forEach(function (index) { board.press(index); });
  board.presses = 0;
  View.draw(board, press);
}

restart();
