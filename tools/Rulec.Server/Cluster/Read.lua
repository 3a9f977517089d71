-- Gives whether spans were lately refused, and the next traces of a shard to judge. They stay until they are settled.
local due = DUE .. argument()
local traces = {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', due, 0, cutoff(), 'LIMIT', 0, number())) do
  table.insert(traces, { id, redis.call('HGETALL', TRACE .. id) })
end
return { calls, now < get('held') and 1 or 0, traces }
