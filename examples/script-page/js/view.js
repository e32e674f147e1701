var View = (function () {
  var grid = document.getElementById('board');
  var status = document.getElementById('status');

  function draw(board, onPress) {
    grid.textContent = '';
    board.lights.forEach(function (light, index) {
      var button = document.createElement('button');
      button.className = light ? 'lit' : '';
      button.addEventListener('click', function () { onPress(index); });
      grid.appendChild(button);
    });
    var lit = board.countLit();
    status.textContent = lit ? lit + ' lit' : 'Dark after ' + board.presses + ' presses';
  }

  return { draw: draw };
})();
