using Wearable.Pod.Diagnostics;
using Wearable.Pod.Models;
using Wearable.Pod.Settings;

namespace Wearable.Provisioning;

/// <summary>The files that give a pod its settings and model, for putting into its flash directly.</summary>
internal static class PodFiles
{
    /// <summary>By name. Null stands for a file to delete: one that would outrank the new ones, or an old error.</summary>
    /// <param name="table">Null for the shipped model.</param>
    public static List<(string Name, byte[]? Bytes)> For(PodSettings settings, byte[] nameUtf8, byte[]? table)
    {
        byte[] record = new byte[SettingsStore.Capacity];
        int contentsLength = SettingsStore.Encode(record, settings, nameUtf8, modelSlot: table is null ? 0 : 1);
        int length = TwinRecord.Seal(record, generation: 0, contentsLength);
        return
        [
            (ModelStore.FileName(1), table),
            (ModelStore.FileName(2), null),
            (TwinRecord.FileName(SettingsStore.RecordName, 0), record[..length]),
            (TwinRecord.FileName(SettingsStore.RecordName, 1), null),
            (ErrorReport.FileName, null),
        ];
    }
}
