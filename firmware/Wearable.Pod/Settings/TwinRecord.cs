using Wearable.Core.Tables;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Settings;

/// <summary>
/// A small record that survives losing power at any byte. It has two files, and each write replaces the older one.
/// A file is a generation (i32), the contents, and a CRC-32 of both.
/// </summary>
internal sealed class TwinRecord
{
    /// <summary>Where the contents begin in <see cref="Buffer"/>.</summary>
    public const int Start = 4;

    public readonly byte[] Buffer;

    /// <summary>Of the contents that were found at start; 0 if there were none.</summary>
    public readonly int FoundLength;

    private const int FrameBytes = Start + 4;

    private readonly IStorage _storage;
    private readonly string[] _names;
    private int _generation;

    /// <param name="capacity">Of the contents. Leave room for what later versions may add.</param>
    public TwinRecord(IStorage storage, string name, int capacity)
    {
        _storage = storage;
        _names = [FileName(name, 0), FileName(name, 1)];
        Buffer = new byte[capacity + FrameBytes];
        byte[] candidate = new byte[Buffer.Length];
        _generation = -1;
        foreach (string file in _names)
        {
            int length = storage.Length(file);
            if (length > FrameBytes && length <= candidate.Length && storage.Read(file, 0, candidate, 0, length)
                && Crc32.Of(candidate, 0, length - 4) == Bytes.Int32(candidate, length - 4)
                && Bytes.Int32(candidate, 0) > _generation)
            {
                _generation = Bytes.Int32(candidate, 0);
                FoundLength = length - FrameBytes;
                System.Array.Clear(Buffer, 0, Buffer.Length);
                System.Array.Copy(candidate, 0, Buffer, 0, length - 4);
            }
        }
    }

    public static string FileName(string name, int generation) => name + (generation % 2 == 0 ? "-a.bin" : "-b.bin");

    /// <summary>Frames contents that lie in a buffer from <see cref="Start"/>. Returns the file's length.</summary>
    public static int Seal(byte[] buffer, int generation, int length)
    {
        Bytes.Put32(buffer, 0, generation);
        Bytes.Put32(buffer, Start + length, Crc32.Of(buffer, 0, Start + length));
        return length + FrameBytes;
    }

    /// <summary>Stores so many bytes of contents. On failure, the record stored before still holds.</summary>
    public bool Write(int length)
    {
        string file = _names[(_generation + 1) & 1];
        if (!_storage.Delete(file) || !_storage.Append(file, Buffer, 0, Seal(Buffer, _generation + 1, length)))
        {
            return false;
        }

        _generation++;
        return true;
    }
}
