test('overview', executable('test-overview', 'test-overview.c', dependencies: definitions), suite: 'overview',
     kwargs: test_defaults)
