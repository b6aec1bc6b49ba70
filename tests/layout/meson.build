test('layout', executable('test-layout', 'test-layout.c', dependencies: support), suite: 'layout',
     kwargs: test_defaults)
