-- Marks traces as judged, once their signals are out. One that has grown since it was read goes on waiting.
local due = DUE .. argument()
local keep = argument()
local freed = 0
while taken < #ARGV do
  local id = argument()
  local size = number()
  local key = TRACE .. id
  if (tonumber(redis.call('HGET', key, 'size')) or 0) == size and redis.call('ZREM', due, id) == 1 then
    redis.call('PEXPIRE', key, keep)
    freed = freed + size
  end
end
redis.call('HSET', STATE, 'bytes', math.max(0, get('bytes') - freed))
return { calls }
