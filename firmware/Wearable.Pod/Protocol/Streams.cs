using System;

namespace Wearable.Pod.Protocol;

/// <summary>What a client gets only by asking.</summary>
[Flags]
internal enum Streams
{
    None = 0,
    RawSamples = 1,
    Embeddings = 2,
    All = RawSamples | Embeddings,
}
