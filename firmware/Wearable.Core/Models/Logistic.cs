namespace Wearable.Core.Models;

/// <summary>The sigmoid 1 / (1 + e⁻ˣ), from a table, scaled to the counts of a hidden value.</summary>
internal sealed class Logistic
{
    public const int StepsPerUnit = 32, Reach = 8, Middle = StepsPerUnit * Reach;

    public readonly short[] Counts = new short[2 * Middle + 1];

    // e to the power of -1/32.
    private const float Decay = 0.96923323f;

    public Logistic()
    {
        float power = 1;
        for (int step = 0; step <= Middle; step++, power *= Decay)
        {
            int counts = (int)(StoredLayer.FamiliarCounts / (1 + power) + 0.5f);
            Counts[Middle + step] = (short)counts;
            Counts[Middle - step] = (short)(StoredLayer.FamiliarCounts - counts);
        }
    }

    public void Apply(float[] values, int[] results)
    {
        short[] counts = Counts;
        int at = 0;
        foreach (float value in values)
        {
            results[at] = counts[
                value > Reach ? 2 * Middle : value < -Reach ? 0 : (int)(value * StepsPerUnit + (Middle + 0.5f))];
            at++;
        }
    }
}
