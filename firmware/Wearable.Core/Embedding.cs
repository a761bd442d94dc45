namespace Wearable.Core;

/// <summary>
/// A step's embedding in a pod's own model, shortened to a byte a value. It costs the pod nothing to compute, and from a
/// sacrum's and a leg's a phone can finish a model of both.
/// </summary>
internal sealed class Embedding
{
    public const int MostValues = 12;

    /// <summary>Signed, in two's complement.</summary>
    public readonly byte[] Values = new byte[MostValues];

    /// <summary>Zero if the step has no embedding.</summary>
    public int Count;

    /// <summary>Of the variant that gave it, since the values mean nothing to any other.</summary>
    public int Tag;

    /// <summary>Where phase zero of that variant's outputs lies.</summary>
    public float AnchorAfterContactS;

    /// <param name="embedding">Within 16 bits.</param>
    public void Take(int[] embedding, int count)
    {
        byte[] values = Values;
        Count = count;
        while (count != 0)
        {
            count--;
            values[count] = (byte)(embedding[count] >> 8);
        }
    }
}
