afterEach(() => {
  localStorage.clear()
})
