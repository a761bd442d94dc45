namespace Wearable.Core.Models.Pointwise;

/// <summary>
/// Lim's network in one pass, since it runs a dozen times a step. Two units share a long, and their weights are scaled so
/// that each half of the sum is a place in the logistic's table; from there they go straight into a pair of outputs. A pod
/// wants one pair of outputs, and each further pair takes another pass.
/// </summary>
internal sealed class SigmoidNetwork : INetwork
{
    private const int Inputs = CentreOfMass.InputCount, Bias = Inputs, ToOutputs = Bias + 1;
    private const int FractionBits = 13, OnePlace = 1 << FractionBits, Places = 2 * Logistic.Middle;
    private const float CountsPerUnit = Logistic.StepsPerUnit * OnePlace;

    // The bits that are clear while both halves lie within the table.
    private const long Outside = ~((Places * OnePlace - 1) * ((1L << 32) + 1));

    // By pair of outputs, then by pair of units: both units' weights and biases, then each unit's weights for both outputs.
    private readonly long[][][] _weights;
    private readonly float[] _outputs, _scales, _biases;
    private readonly short[] _logistic = new Logistic().Counts;

    public SigmoidNetwork(StoredLayer hidden, StoredLayer last)
    {
        int outputPairs = (last.OutputCount + 1) / 2;
        _outputs = new float[2 * outputPairs];
        _scales = new float[2 * outputPairs];
        _biases = new float[2 * outputPairs];
        _weights = new long[outputPairs][][];
        for (int row = 0; row < last.OutputCount; row++)
        {
            _scales[row] = last.Scales[row] * last.ScaleUnit;
            _biases[row] = last.Biases[row] * last.BiasUnit;
            _weights[row / 2] ??= new long[(hidden.OutputCount + 1) / 2][];
            long[][] pairs = _weights[row / 2];
            for (int unit = 0; unit < hidden.OutputCount; unit++)
            {
                pairs[unit / 2] ??= new long[ToOutputs + 2];
                long[] weights = pairs[unit / 2];
                weights[ToOutputs + unit % 2] += (long)last.Weights[row * last.InputCount + unit] << (row % 2 * 32);
                for (int input = 0; row % 2 == 0 && input <= Bias; input++)
                {
                    weights[input] += (long)Scalar.Floor(Scaled(hidden, unit, input) + 0.5f) << (unit % 2 * 32);
                }
            }
        }
    }

    public int[]? Hidden => null;

    public float Novelty => 0;

    /// <summary>Whether a pointwise network has this shape, and no inputs could overflow half of a long.</summary>
    public static bool Suits(StoredLayer[] layers)
    {
        bool suits = layers.Length == 2 && layers[0].RectifiedCount == 0 && layers[1].RectifiedCount == 0;
        for (int unit = 0; suits && unit < layers[0].OutputCount; unit++)
        {
            float most = 0;
            for (int input = 0; input <= Bias; input++)
            {
                float weight = Scaled(layers[0], unit, input);
                most += (weight < 0 ? -weight : weight) * (input == Bias ? 1 : short.MaxValue);
            }

            suits = most < 2e9f;
        }

        return suits;
    }

    public float[] Run(int[] inputs)
    {
        long x0 = inputs[0], x1 = inputs[1], x2 = inputs[2], x3 = inputs[3], x4 = inputs[4], x5 = inputs[5], x6 = inputs[6];
        short[] logistic = _logistic;
        float[] outputs = _outputs;
        int row = 0;
        foreach (long[][] pairs in _weights)
        {
            long total = 0;
            for (int pair = pairs.Length; pair != 0;)
            {
                pair--;
                long[] w = pairs[pair];
                long sum = w[0] * x0 + w[1] * x1 + w[2] * x2 + w[3] * x3 + w[4] * x4 + w[5] * x5 + w[6] * x6 + w[Bias];
                if ((sum & Outside) != 0)
                {
                    const int End = Places * OnePlace;
                    int low = (int)sum, high = (int)((sum - low) >> 32);
                    sum = ((long)(high < 0 ? 0 : high < End ? high : End) << 32) + (low < 0 ? 0 : low < End ? low : End);
                }

                total += w[ToOutputs] * logistic[(int)sum >> FractionBits]
                    + w[ToOutputs + 1] * logistic[(int)(sum >> (32 + FractionBits))];
            }

            int even = (int)total;
            outputs[row] = even * _scales[row] + _biases[row];
            row++;
            outputs[row] = (int)((total - even) >> 32) * _scales[row] + _biases[row];
            row++;
        }

        return outputs;
    }

    private static float Scaled(StoredLayer hidden, int unit, int input) => input == Bias
        ? hidden.Biases[unit] * hidden.BiasUnit * CountsPerUnit + (Logistic.Middle + 0.5f) * OnePlace
        : hidden.Weights[unit * Inputs + input] * hidden.Scales[unit] * hidden.ScaleUnit * CountsPerUnit;
}
