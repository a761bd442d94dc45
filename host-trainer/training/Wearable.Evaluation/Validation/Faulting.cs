using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Validation;

internal static class Faulting
{
    /// <summary>Each sensor gets a draw of its own, which depends only on the trial's file name and the site.</summary>
    public static Trial With(this Trial trial, WearFault fault)
    {
        byte[] name = System.Text.Encoding.UTF8.GetBytes(Path.GetFileName(trial.Entry.Path));
        return trial.With(stream => WearFaults.Apply(fault, stream, Crc32.Of(name, 0, name.Length) ^ (int)stream.Site));
    }
}
