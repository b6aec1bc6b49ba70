test('graph', executable('test-graph', 'test-graph.c', dependencies: support), suite: 'graph', kwargs: test_defaults)
test('ids', executable('test-ids', 'test-ids.c', dependencies: support), suite: 'graph', kwargs: test_defaults)
