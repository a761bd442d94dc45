using Wearable.Pod.Ports;

namespace Wearable.Pod.Settings;

/// <summary>The settings, the name and the choice of model, in one record, so that they change together or not at all.</summary>
internal sealed class SettingsStore
{
    public const string RecordName = "settings";
    public const int FormatVersion = 1;
    public const int Capacity = 120;

    public PodSettings Settings = new();
    public byte[] NameUtf8 = PodName.Default();

    /// <summary>0 for the shipped model, or which of the two files holds the uploaded one.</summary>
    public int ModelSlot;

    /// <summary>Whether settings were stored that could not be read.</summary>
    public bool WasLost;

    private const int NameAt = 2 + PodSettings.Length;

    private readonly TwinRecord _record;

    public SettingsStore(IStorage storage)
    {
        _record = new TwinRecord(storage, RecordName, Capacity);
        byte[] bytes = _record.Buffer;
        const int At = TwinRecord.Start;
        WasLost = _record.WasUnreadable || (_record.WasDamaged && _record.FoundLength == 0);
        if (_record.FoundLength > NameAt && bytes[At] == FormatVersion)
        {
            ModelSlot = bytes[At + 1] <= 2 ? bytes[At + 1] : 0;
            Settings = PodSettings.Decode(bytes, At + 2) ?? Settings;
            NameUtf8 = PodName.Decode(bytes, At + NameAt + 1, bytes[At + NameAt]) ?? NameUtf8;
        }
    }

    /// <summary>Puts the record's contents in a buffer, from <see cref="TwinRecord.Start"/>, and returns their length.</summary>
    public static int Encode(byte[] buffer, PodSettings settings, byte[] nameUtf8, int modelSlot)
    {
        const int At = TwinRecord.Start;
        buffer[At] = FormatVersion;
        buffer[At + 1] = (byte)modelSlot;
        settings.Encode(buffer, At + 2);
        buffer[At + NameAt] = (byte)nameUtf8.Length;
        System.Array.Copy(nameUtf8, 0, buffer, At + NameAt + 1, nameUtf8.Length);
        return NameAt + 1 + nameUtf8.Length;
    }

    /// <summary>Changes nothing unless it is safely stored.</summary>
    public bool Save(PodSettings settings, byte[] nameUtf8, int modelSlot)
    {
        if (!_record.Write(Encode(_record.Buffer, settings, nameUtf8, modelSlot)))
        {
            return false;
        }

        Settings = settings;
        NameUtf8 = nameUtf8;
        ModelSlot = modelSlot;
        WasLost = false;
        return true;
    }
}
