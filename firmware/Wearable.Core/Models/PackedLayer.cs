namespace Wearable.Core.Models;

/// <summary>
/// A dense layer laid out for the interpreter, where every instruction costs alike. Two rows' weights share a long, so
/// one multiply serves both; a group of inputs waits in locals, and their weights are read at constant indices.
/// </summary>
internal sealed class PackedLayer
{
    public readonly float[] Outputs;

    // Wide groups spread the loop's own cost over more weights. The inputs that are left over go in narrow ones.
    private const int GroupLength = 8, WideLength = 3 * GroupLength;

    // A negative low half has borrowed from the high half; adding this pays that back.
    private const long Borrow = int.MaxValue;

    // By group of inputs, then by pair of rows.
    private readonly long[][][] _groups;
    private readonly long[] _sums;
    private readonly float[] _scales, _biases;
    private readonly int _rectifiedCount;
    private readonly bool _isNarrow;

    public PackedLayer(StoredLayer layer)
    {
        int pairs = (layer.OutputCount + 1) / 2;
        _rectifiedCount = layer.RectifiedCount;
        _sums = new long[pairs];
        Outputs = new float[2 * pairs];
        _scales = new float[2 * pairs];
        _biases = new float[2 * pairs];
        int padded = Padded(layer.InputCount), wideGroups = padded / WideLength;
        _isNarrow = padded == GroupLength;
        _groups = new long[wideGroups + padded % WideLength / GroupLength][][];
        for (int group = 0, firstInput = 0; group < _groups.Length; group++)
        {
            int length = group < wideGroups ? WideLength : GroupLength;
            _groups[group] = Pack(layer, pairs, firstInput, length);
            firstInput += length;
        }

        for (int row = 0; row < layer.OutputCount; row++)
        {
            _scales[row] = layer.Scales[row] * layer.ScaleUnit;
            _biases[row] = layer.Biases[row] * layer.BiasUnit;
        }
    }

    /// <summary>Inputs are read in whole groups; those past the end meet zero weights.</summary>
    public static int Padded(int inputCount) => (inputCount + GroupLength - 1) / GroupLength * GroupLength;

    /// <summary>Counted as they are done: inputs in whole groups, and outputs in pairs.</summary>
    public static int MultiplyAdds(int inputCount, int outputCount) => Padded(inputCount) * ((outputCount + 1) / 2 * 2);

    public void Run(int[] inputs)
    {
        if (_isNarrow)
        {
            RunOneGroup(inputs);
        }
        else
        {
            RunGroups(inputs);
        }

        float[] outputs = Outputs;
        for (int row = _rectifiedCount - 1; row >= 0; row--)
        {
            if (outputs[row] < 0)
            {
                outputs[row] = 0;
            }
        }
    }

    private static long[][] Pack(StoredLayer layer, int pairs, int firstInput, int length)
    {
        long[][] group = new long[pairs][];
        for (int row = 0; row < layer.OutputCount; row++)
        {
            group[row / 2] ??= new long[length];
            long[] weights = group[row / 2];
            for (int input = firstInput; input < firstInput + length && input < layer.InputCount; input++)
            {
                long weight = layer.Weights[row * layer.InputCount + input];
                weights[input - firstInput] += weight << (row % 2 * 32);
            }
        }

        return group;
    }

    // The widest layer is usually the last, from eight coefficients to curves. Its sums need never be stored.
    private void RunOneGroup(int[] inputs)
    {
        long x0 = inputs[0], x1 = inputs[1], x2 = inputs[2], x3 = inputs[3];
        long x4 = inputs[4], x5 = inputs[5], x6 = inputs[6], x7 = inputs[7];
        float[] outputs = Outputs, scales = _scales, biases = _biases;
        long[][] group = _groups[0];
        for (int row = outputs.Length; row != 0;)
        {
            row--;
            long[] w = group[row >> 1];
            long sum = w[0] * x0 + w[1] * x1 + w[2] * x2 + w[3] * x3 + w[4] * x4 + w[5] * x5 + w[6] * x6 + w[7] * x7;
            outputs[row] = (int)((sum + Borrow) >> 32) * scales[row] + biases[row];
            row--;
            outputs[row] = (int)sum * scales[row] + biases[row];
        }
    }

    private void RunGroups(int[] inputs)
    {
        long[] sums = _sums;
        int pairs = sums.Length;
        System.Array.Clear(sums, 0, pairs);
        int at = 0;
        foreach (long[][] group in _groups)
        {
            long x0 = inputs[at], x1 = inputs[at + 1], x2 = inputs[at + 2], x3 = inputs[at + 3];
            long x4 = inputs[at + 4], x5 = inputs[at + 5], x6 = inputs[at + 6], x7 = inputs[at + 7];
            if (group[0].Length == GroupLength)
            {
                at += GroupLength;
                for (int pair = pairs; pair != 0;)
                {
                    pair--;
                    long[] w = group[pair];
                    sums[pair] += w[0] * x0 + w[1] * x1 + w[2] * x2 + w[3] * x3 + w[4] * x4 + w[5] * x5 + w[6] * x6 + w[7] * x7;
                }

                continue;
            }

            long x8 = inputs[at + 8], x9 = inputs[at + 9], x10 = inputs[at + 10], x11 = inputs[at + 11];
            long x12 = inputs[at + 12], x13 = inputs[at + 13], x14 = inputs[at + 14], x15 = inputs[at + 15];
            long x16 = inputs[at + 16], x17 = inputs[at + 17], x18 = inputs[at + 18], x19 = inputs[at + 19];
            long x20 = inputs[at + 20], x21 = inputs[at + 21], x22 = inputs[at + 22], x23 = inputs[at + 23];
            at += WideLength;
            for (int pair = pairs; pair != 0;)
            {
                pair--;
                long[] w = group[pair];
                sums[pair] += w[0] * x0 + w[1] * x1 + w[2] * x2 + w[3] * x3 + w[4] * x4 + w[5] * x5 + w[6] * x6 + w[7] * x7
                    + w[8] * x8 + w[9] * x9 + w[10] * x10 + w[11] * x11 + w[12] * x12 + w[13] * x13 + w[14] * x14 + w[15] * x15
                    + w[16] * x16 + w[17] * x17 + w[18] * x18 + w[19] * x19 + w[20] * x20 + w[21] * x21 + w[22] * x22
                    + w[23] * x23;
            }
        }

        float[] outputs = Outputs, scales = _scales, biases = _biases;
        int row = 0;
        foreach (long sum in sums)
        {
            outputs[row] = (int)sum * scales[row] + biases[row];
            row++;
            outputs[row] = (int)((sum + Borrow) >> 32) * scales[row] + biases[row];
            row++;
        }
    }
}
