function check(title, passes) {
  document.getElementById('results').textContent += (passes ? 'pass ' : 'FAIL ') + title + '\n';
}

function click(index) {
  document.querySelectorAll('#board button')[index].click();
}

check('the puzzle starts with four lights', board.countLit() === 4);
click(4);
click(0);
check('two presses solve it', document.getElementById('status').textContent === 'Dark after 2 presses');
check('the best score is kept', window.bestScore === 2);
