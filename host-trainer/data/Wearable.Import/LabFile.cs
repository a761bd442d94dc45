using System.Numerics;
using Wearable.Import.C3d;
using Wearable.Import.Tables;
using Wearable.Import.Timing;

namespace Wearable.Import;

/// <summary>What a lab's file holds, before any conversion. Of its metadata only what a conversion needs is kept.</summary>
internal sealed record LabFile(string Path, Vendor Vendor)
{
    public List<string> Columns { get; } = [];

    /// <summary>The columns of the user's mapping that this file has.</summary>
    public HashSet<string> Mapped { get; } = [];

    public List<Channel> Channels { get; } = [];

    /// <summary>What was mended or inferred while reading; each a sentence.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whole messages, for faults that stop an import but not an inspection.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>By device: from a plate's axes to the lab's, with the plate's centre as the translation.</summary>
    public Dictionary<string, Matrix4x4> Plates { get; } = [];

    /// <param name="everyColumn">Also reads the columns that no conversion uses.</param>
    public static LabFile Read(string path, ImportOptions options, bool everyColumn = false) => InputFile.Read(
        path,
        file => C3dReader.Recognizes(file.Head)
            ? C3dReader.Read(file)
            : VendorTableReader.Read(OpenText(file), options, everyColumn));

    public static List<LabFile> ReadAll(IReadOnlyList<string> paths, ImportOptions options) =>
        paths.GroupBy(System.IO.Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new InputException($"{twice.First()} is given twice. Give each file once.")
            : [.. paths.Select(path => Read(path, options))];

    public static TextFile OpenText(InputFile file) =>
        file.Head is [0x89, (byte)'H', (byte)'D', (byte)'F', ..]
            ? throw new InputException(
                $"{file.Path} is HDF5, which is not read. Export it as CSV, in APDM's case from Motion Studio.")
            : new TextFile(file);

    public LabFile RequireSound() => Problems.Count == 0 ? this : throw new InputException(Problems[0]);

    /// <summary>Tells what was mended or is missing, in the file and on one of its clocks.</summary>
    public void Report(SampleTimes timeline, Action<string> warn)
    {
        Notes.Concat(timeline.Notes).ToList().ForEach(note => warn($"{Path}: {note}"));
        if (timeline.Holes().ToList() is [_, ..] holes)
        {
            warn($"{Path}: {holes.Sum()} samples are missing, at most {holes.Max()} in a row.");
        }
    }
}
