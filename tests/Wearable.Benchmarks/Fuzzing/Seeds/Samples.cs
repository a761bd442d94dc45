using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Simulation.Chips;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>A simulated runner, in the forms that seeds are made of.</summary>
internal static class Samples
{
    public static (Recording Recording, List<Contact> Contacts) Run(double durationS) =>
        SimulatedRunner.Typical.Run(3.2, durationS, new Random(1));

    public static Motion Motion(Site site = Site.Sacrum) => new SimulatedAthlete(SimulatedRunner.Typical, 3.3, seed: 1).At(site);

    public static Trial Trial(double durationS)
    {
        (Recording recording, List<Contact> contacts) = Run(durationS);
        return new Trial(
            new TrialEntry("simulated", "run", "simulated1", "1", "run", 3.2, 0, ImuOrigin.Simulated),
            ImuStream.From(recording, Site.Sacrum),
            Reference.From(recording, contacts)!);
    }

    public static byte[] Csv(Recording recording) => Written(text => RecordingFile.Write(text, recording));

    public static byte[] Csv(List<Contact> contacts) => Written(text => StridesFile.Write(text, contacts));

    private static byte[] Written(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return System.Text.Encoding.UTF8.GetBytes(text.ToString());
    }
}
