-- Stores the spans of a request. Gives 1, or 0 if there was no room for some.
local room_for_new = number()
local room_for_known = number()
local request_size = number()
local trace_overhead = number()
local span_overhead = number()

local waiting = get('bytes')
local may_begin = waiting + request_size <= room_for_new
local may_lack_start = now < get('lost')
local deadline = string.format('%d', now + wait)
local is_whole = 1

while taken < #ARGV do
  local id = argument()
  local due = DUE .. argument()
  local part_size = number()
  local count = number()
  local key = TRACE .. id
  local size = tonumber(redis.call('HGET', key, 'size'))

  if (size and waiting + part_size > room_for_known) or not (size or may_begin) then
    is_whole = 0
    taken = taken + 2 * count
  else
    -- Each span starts with the size that its trace had before it, which gives the order of arrival.
    local grown = size or trace_overhead
    for _ = 1, count do
      local field = argument()
      local span = argument()
      if redis.call('HSETNX', key, field, struct.pack('>d', grown) .. span) == 1 then
        grown = grown + span_overhead + #span
      end
    end

    if grown ~= size then
      redis.call('HSET', key, 'size', grown)
      local was_waiting = redis.call('ZADD', due, deadline, id) == 0
      waiting = waiting + grown - (was_waiting and size or 0)
      if size and not was_waiting then redis.call('PERSIST', key) end
      if not size and may_lack_start then redis.call('HSET', key, 'lost', 1) end
    end
  end
end

redis.call('HSET', STATE, 'bytes', waiting)
if is_whole == 0 then raise('full', now + wait) end
return { calls, is_whole }
