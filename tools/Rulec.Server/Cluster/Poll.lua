-- Gives the size of the waiting traces, the mark of the latest loss of data, and the shards that have traces to judge.
local latest = cutoff()
local shards = {}
for shard = 0, number() - 1 do
  if #redis.call('ZRANGEBYSCORE', DUE .. shard, 0, latest, 'LIMIT', 0, 1) > 0 then table.insert(shards, shard) end
end
return { calls, get('bytes'), get('lost'), shards }
