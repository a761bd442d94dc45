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
    public int FoundLength;

    /// <summary>Whether a file was there at start that could not be read, and so may have been the newer.</summary>
    public bool WasUnreadable;

    /// <summary>Whether a file was there at start that was not whole, as a cut in power leaves it.</summary>
    public bool WasDamaged;

    private const int FrameBytes = Start + 4;

    private readonly IStorage _storage;
    private readonly string _evenName, _oddName;
    private int _generation = -1;

    /// <param name="capacity">Of the contents. Leave room for what later versions may add.</param>
    public TwinRecord(IStorage storage, string name, int capacity)
    {
        _storage = storage;
        _evenName = FileName(name, 0);
        _oddName = FileName(name, 1);
        Buffer = new byte[capacity + FrameBytes];
        TakeIfNewer(_evenName);
        TakeIfNewer(_oddName);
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
        // Generations begin again, so a file that only failed to read would outrank this one at the next start.
        if (_generation < 0 && !_storage.Delete(_oddName))
        {
            return false;
        }

        string file = (_generation & 1) == 0 ? _oddName : _evenName;
        if (!_storage.Delete(file) || !_storage.Append(file, Buffer, 0, Seal(Buffer, _generation + 1, length)))
        {
            return false;
        }

        _generation++;
        return true;
    }

    private void TakeIfNewer(string file)
    {
        int length = _storage.Length(file);
        if (length == FileLength.Absent)
        {
            return;
        }

        byte[] bytes = new byte[Buffer.Length];
        bool fits = length > FrameBytes && length <= bytes.Length;
        if (length == FileLength.Unreadable
            || (fits && !_storage.Read(file, 0, bytes, 0, length) && !_storage.Read(file, 0, bytes, 0, length)))
        {
            WasUnreadable = true;
        }
        else if (!fits || Crc32.Of(bytes, 0, length - 4) != Bytes.Int32(bytes, length - 4))
        {
            WasDamaged = true;
        }
        else if (Bytes.Int32(bytes, 0) > _generation)
        {
            _generation = Bytes.Int32(bytes, 0);
            FoundLength = length - FrameBytes;
            System.Array.Clear(Buffer, 0, Buffer.Length);
            System.Array.Copy(bytes, 0, Buffer, 0, length - 4);
        }
    }
}
