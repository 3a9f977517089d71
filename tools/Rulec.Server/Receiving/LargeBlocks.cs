using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace Rulec.Server.Receiving;

/// <summary>
/// The memory that Kestrel reads sockets into. Its own blocks have 4 KiB, which makes a hundred system calls of a usual
/// request. An idle connection holds no block.
/// </summary>
internal sealed class LargeBlocks : MemoryPool<byte>, IMemoryPoolFactory<byte>
{
    private const int BlockSize = 64 * 1024;

    public override int MaxBufferSize => BlockSize;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => this;

    public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(BlockSize);

    protected override void Dispose(bool disposing)
    {
    }
}
