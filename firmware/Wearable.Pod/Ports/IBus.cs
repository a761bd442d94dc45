namespace Wearable.Pod.Ports;

/// <summary>The I2C bus. Each call is one transfer; a failed one returns false, and may have done any part of its work.</summary>
internal interface IBus
{
    /// <summary>Chooses 100 kHz for the transfers that follow, or the 400 kHz that the bus begins with.</summary>
    void SetSlow(bool isSlow);

    bool Read(int address, int register, byte[] buffer, int offset, int count);

    /// <summary>At most 32 bytes.</summary>
    bool Write(int address, int register, byte[] buffer, int offset, int count);
}
