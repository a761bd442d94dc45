using System.Buffers.Binary;
using Wearable.Core.Signals;
using Wearable.Steps;

namespace Wearable.Coaching.Storage;

/// <summary>Steps as they are stored: each pod's own record, of any length, with its athlete, site and time.</summary>
internal static class StepChunk
{
    private const byte Version = 1;
    private const int SiteAt = 4, TimeAt = 5, LengthAt = 13, RecordAt = 15;

    /// <summary>Whether Unix seconds can be written as a date.</summary>
    public static bool IsTime(double timeS) => Math.Abs(timeS) < 6e10;

    public static byte[] Write(IEnumerable<StoredStep> steps)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        foreach (StoredStep step in steps)
        {
            writer.Write(step.Athlete);
            writer.Write((byte)step.Site);
            writer.Write(step.TimeS);
            writer.Write((ushort)step.Record.Length);
            writer.Write(step.Record);
        }

        return stream.ToArray();
    }

    /// <param name="wanted">Picks the athletes. The others' steps are not decoded.</param>
    public static List<(int Athlete, FinishedStep Step)> Read(byte[] chunk, Func<int, bool> wanted) =>
        Split(chunk, wanted).ConvertAll(stored => (stored.Athlete, stored.Decode()));

    public static List<StoredStep> Split(byte[] chunk, Func<int, bool> wanted)
    {
        if (chunk is not [Version, ..])
        {
            throw new StorageException("These steps were saved by a newer version of the page. Reopen it while online.");
        }

        List<StoredStep> steps = [];
        for (int at = 1, end; at < chunk.Length; at = end)
        {
            end = at + RecordAt;
            end += end <= chunk.Length ? BinaryPrimitives.ReadUInt16LittleEndian(chunk.AsSpan(at + LengthAt)) : 0;
            if (end > chunk.Length || chunk[at + SiteAt] > (int)Site.RightFoot)
            {
                throw StoredStep.Damaged();
            }

            int athlete = BinaryPrimitives.ReadInt32LittleEndian(chunk.AsSpan(at));
            if (wanted(athlete))
            {
                double timeS = BinaryPrimitives.ReadDoubleLittleEndian(chunk.AsSpan(at + TimeAt));
                steps.Add(IsTime(timeS) || double.IsNaN(timeS)
                    ? new StoredStep(athlete, (Site)chunk[at + SiteAt], timeS, chunk[(at + RecordAt)..end])
                    : throw StoredStep.Damaged());
            }
        }

        return steps;
    }
}
