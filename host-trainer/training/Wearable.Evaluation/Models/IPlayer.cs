using Wearable.DataSets;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Networks.Files;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Models;

/// <summary>A model of either kind, ready to be given recordings.</summary>
internal interface IPlayer
{
    /// <summary>Of its file; zero for the shipped models.</summary>
    long Bytes { get; }

    /// <param name="path">Null for the shipped models.</param>
    static IPlayer Open(string? path)
    {
        if (path is null || !DesktopModelFile.IsOne(path))
        {
            return new PodPlayer(ModelFile.Open(path));
        }

        using FileStream stream = File.OpenRead(path);
        return new DesktopPlayer(DesktopModelFile.Read(path, stream));
    }

    /// <param name="source">The recording, for the message if the model does not fit it.</param>
    /// <param name="heightM">NaN if unknown.</param>
    Replay Play(IReadOnlyList<ImuStream> streams, string source, double heightM);

    /// <summary>As <see cref="Play"/>, but no other model stands in, and it must have the trial's gait.</summary>
    Replay Test(Trial trial);
}
