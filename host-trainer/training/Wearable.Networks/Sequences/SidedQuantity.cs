using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;

namespace Wearable.Networks.Sequences;

/// <summary>One output of a desktop model, at every sample.</summary>
/// <param name="Side">Unknown for the force under both feet.</param>
internal sealed record SidedQuantity(Side Side, Quantity Quantity)
{
    public static IEnumerable<SidedQuantity> Every =>
        Names.CurveColumns.Select(column => new SidedQuantity(column.Side, column.Quantity));

    public string Name => Names.Column(Side, Quantity);

    /// <summary>What the lab measured at each of a trial's samples; NaN where it did not.</summary>
    public float[] Measured(Trial trial)
    {
        Reference reference = trial.Reference;
        float[] values = reference.OfStance(Side, Quantity, trial.Gait)
            ?.Resample(trial.Stream.StartS, Imu.RateHz, trial.Stream.Count)
            ?? [.. Enumerable.Repeat(float.NaN, trial.Stream.Count)];
        if (reference.Signals.ContainsKey((Side, Quantity)))
        {
            return values;
        }

        // One belt under both feet: each foot has the force from the middle of one flight to the middle of the next.
        const double LongestHalfFlightS = 0.15;
        float[] own = [.. values.Select(_ => float.NaN)];
        IReadOnlyList<Contact> contacts = reference.Contacts;
        for (int index = 0; index < contacts.Count; index++)
        {
            Contact contact = contacts[index];
            double beforeS = index > 0 ? (contact.ContactS - contacts[index - 1].ToeOffS) / 2 : 0;
            double afterS = index + 1 < contacts.Count ? (contacts[index + 1].ContactS - contact.ToeOffS) / 2 : 0;
            int end = Sample(contact.ToeOffS + Math.Min(afterS, LongestHalfFlightS));
            for (int sample = Sample(contact.ContactS - Math.Min(beforeS, LongestHalfFlightS));
                sample < end && contact.Side != Side.Unknown && double.IsFinite(beforeS + afterS + contact.ToeOffS);
                sample++)
            {
                own[sample] = values[sample] * (contact.Side == Side ? 1 : 0);
            }
        }

        return own;

        int Sample(double timeS) => (int)Math.Clamp(Math.Ceiling((timeS - trial.Stream.StartS) * Imu.RateHz), 0, values.Length);
    }
}
