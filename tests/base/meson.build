test('base', executable('test-base', 'test-base.c', dependencies: support), suite: 'base', kwargs: test_defaults)
