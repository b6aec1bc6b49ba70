window_environment = test_environment
window_environment.set('COTERIE', coterie.full_path())
window_environment.set('COTERIE_CLI', cli.full_path())
foreach name : ['explore', 'files', 'overview', 'questions']
  test('window-' + name, python, args: files('test-@0@.py'.format(name)), depends: [coterie, cli], suite: 'window',
       kwargs: test_defaults + {'env': window_environment})
endforeach
