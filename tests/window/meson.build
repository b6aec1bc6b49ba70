window_environment = test_environment
window_environment.set('COTERIE', coterie.full_path())
window_environment.set('COTERIE_CLI', cli.full_path())
peer = executable('peer', 'peer.c', dependencies: toolkit)
window_environment.set('COTERIE_PEER', peer.full_path())
preload = shared_module('preload', 'toolkit-leaks.c', 'toolkit-bounds.c', override_options: ['b_sanitize=none'],
                              dependencies: dependency('gtk4', include_type: 'system'))
window_environment.set('COTERIE_PRELOAD', preload.full_path())
foreach name : ['access', 'desktop', 'explore', 'files', 'memory', 'monkey', 'overview', 'pointer', 'questions', 'table']
  test('window-' + name, python, args: files('test-@0@.py'.format(name)), depends: [coterie, cli, peer, preload],
       suite: 'window', kwargs: test_defaults + {'env': window_environment, 'timeout': 2400})
endforeach
test('window-help', executable('test-help', 'test-help.c', dependencies: widgets), suite: 'window',
     kwargs: test_defaults)
