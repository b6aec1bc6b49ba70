test('graph', executable('test-graph', 'test-graph.c', dependencies: support), suite: 'graph', kwargs: test_defaults)
