test('groups', executable('test-groups', 'test-groups.c', 'definition.c', dependencies: support), suite: 'groups',
     kwargs: test_defaults)
test('group-requests', executable('test-group-requests', 'test-group-requests.c', 'definition.c', dependencies: support),
     suite: 'groups', kwargs: test_defaults)
