using System;
using System.IO;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

/// <summary>Files in the root of the internal drive. None is left open: closing is what commits one to flash.</summary>
internal sealed class FlashStorage(ErrorReport errors) : IStorage
{
    private const string Root = @"I:\";

    public int Length(string name)
    {
        try
        {
            if (!File.Exists(Root + name))
            {
                return FileLength.Absent;
            }

            using var file = new FileStream(Root + name, FileMode.Open, FileAccess.Read);
            return (int)file.Length;
        }
        catch (Exception error)
        {
            errors.Print("while opening " + name, error);
            return FileLength.Unreadable;
        }
    }

    public bool Read(string name, int position, byte[] buffer, int offset, int count)
    {
        try
        {
            using var file = new FileStream(Root + name, FileMode.Open, FileAccess.Read);
            if (count > file.Length - position)
            {
                return false;
            }

            file.Position = position;
            return count == 0 || file.Read(buffer, offset, count) == count;
        }
        catch (Exception error)
        {
            errors.Print("while reading " + name, error);
            return false;
        }
    }

    public bool Append(string name, byte[] buffer, int offset, int count)
    {
        try
        {
            int expectedLength;
            using (var file = new FileStream(Root + name, FileMode.Append, FileAccess.Write))
            {
                expectedLength = (int)file.Length + count;
                file.Write(buffer, offset, count);
            }

            // The driver ignores a failed flush, so a full drive may show only in the length.
            return Length(name) == expectedLength;
        }
        catch (Exception error)
        {
            errors.Print("while writing " + name, error);
            return false;
        }
    }

    public bool Delete(string name)
    {
        try
        {
            if (!File.Exists(Root + name))
            {
                return true;
            }

            File.Delete(Root + name);
            return !File.Exists(Root + name);
        }
        catch (Exception error)
        {
            errors.Print("while deleting " + name, error);
            return false;
        }
    }
}
