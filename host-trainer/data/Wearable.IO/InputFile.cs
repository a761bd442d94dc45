using System.IO.Compression;

namespace Wearable.IO;

/// <summary>A user's file, unpacked if it is gzipped, whose start can be looked at before it is read. It may be a pipe.</summary>
internal sealed class InputFile : Stream
{
    private const int HeadBytes = 1 << 18;

    private readonly Stream _rest;
    private long _position;

    private InputFile(string path, Stream stream)
    {
        (Path, _rest) = (path, stream);
        byte[] head = new byte[HeadBytes];
        Head = head[..stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)];
    }

    public string Path { get; }

    public byte[] Head { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    /// <summary>Opens the file for <paramref name="read"/>, and words the failures that are the file's fault.</summary>
    public static T Read<T>(string path, Func<InputFile, T> read)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path)
                ? $"{path} is a folder. Name a file inside it."
                : $"{path} does not exist. Check the name and the folder.");
        }

        // A spreadsheet program keeps its file open for writing.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (stream.CanSeek && stream.Length > Limits.FileBytes)
        {
            throw Limits.TooLarge(path);
        }

        try
        {
            var file = new InputFile(path, stream);
            using GZipStream? gzip = file.Head is [0x1F, 0x8B, ..] ? new GZipStream(file, CompressionMode.Decompress) : null;
            return read(gzip is null ? file : new InputFile(path, gzip));
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{path} is damaged or cut short. Copy or export it again.", failure);
        }
        catch (System.Text.DecoderFallbackException failure)
        {
            throw new InputException($"{path} is not text in one encoding throughout. Save it as CSV in UTF-8.", failure);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (_position < Head.Length)
        {
            count = Math.Min(buffer.Length, Head.Length - (int)_position);
            Head.AsSpan((int)_position, count).CopyTo(buffer);
        }
        else
        {
            count = _rest.Read(buffer);
        }

        _position += count;
        return _position <= Limits.FileBytes ? count : throw Limits.TooLarge(Path);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
