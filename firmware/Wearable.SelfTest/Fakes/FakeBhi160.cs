using Wearable.Pod;

namespace Wearable.SelfTest.Fakes;

/// <summary>
/// Just enough of the chip to feed the driver: it grants whatever is asked. The strict simulation is on the desktop.
/// </summary>
internal sealed class FakeBhi160(Bench bench) : FakeChip
{
    // A time stamp, an acceleration event and a rotation event.
    private const int SampleBytes = 3 + 8 + 14, MostSamples = 16;

    private readonly byte[] _registers = new byte[256], _parameters = new byte[128 * 8];
    private readonly byte[] _transfer = new byte[4 + MostSamples * SampleBytes];
    private int _sample, _position, _length;
    private bool _hasJustStarted;

    public override bool Read(int address, int register, byte[] buffer, int offset, int count)
    {
        if (register == 0)
        {
            System.Array.Copy(_transfer, _position, buffer, offset, count);
            _position += count;
            return true;
        }

        if (register == 0x36)
        {
            FillTransfer();
        }

        _registers[0x90] = 0x83;
        Bytes.Put16(_registers, 0x70, 0x2112);
        System.Array.Copy(_registers, register, buffer, offset, count);
        return address == 0x28;
    }

    public override bool Write(int address, int register, byte[] buffer, int offset, int count)
    {
        int value = buffer[offset];
        _hasJustStarted |= register == 0x34 && value == 1;
        if (register == 0x5C)
        {
            System.Array.Copy(buffer, offset, _registers, register, count);
        }
        else if (register == 0x64)
        {
            _registers[0x3A] = (byte)value;
            if (value >= 0x80)
            {
                System.Array.Copy(_registers, 0x5C, _parameters, 8 * (value - 0x80), 8);
            }

            System.Array.Copy(_parameters, 8 * (value & 0x7F), _registers, 0x3B, 8);
        }

        return true;
    }

    private void FillTransfer()
    {
        System.Array.Clear(_transfer, 0, _transfer.Length);
        _position = _length = 0;
        if (_hasJustStarted)
        {
            // The meta event "initialised".
            Bytes.Put32(_transfer, 0, 254 | 16 << 8);
            _length = 4;
            _hasJustStarted = false;
        }

        for (int taken = 0; taken < MostSamples && _sample < bench.Samples; taken++, _length += SampleBytes)
        {
            Run.Fill(_sample++, Frame);
            _transfer[_length] = 252;
            _transfer[_length + 3] = 1;
            _transfer[_length + 11] = 16;
            for (int channel = 0; channel < 6; channel++)
            {
                Bytes.Put16(_transfer, _length + (channel < 3 ? 4 : 6) + 2 * channel, Frame[channel]);
            }
        }

        _registers[0x36] = (byte)(_length > 0 ? 1 : 0);
        Bytes.Put16(_registers, 0x38, _length);
    }
}
