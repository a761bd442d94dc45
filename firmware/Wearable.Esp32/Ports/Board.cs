using System;
using System.Device.Adc;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using Wearable.Pod.Boards;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

internal sealed class Board : IBoard
{
    private const int DebounceMilliseconds = 20;

    private readonly Wiring _wiring;
    private readonly ErrorReport _errors;
    private readonly GpioPin _button;
    private readonly GpioPin? _led;
    private AdcChannel? _battery;
    private bool _isPressed;
    private int _freeBytes;

    public Board(Wiring wiring, ErrorReport errors)
    {
        _wiring = wiring;
        _errors = errors;
        var pins = new GpioController();
        if (wiring.LedPin != Wiring.NoPin)
        {
            _led = pins.OpenPin(wiring.LedPin, PinMode.Output);
            _led.Write(!wiring.IsLedLitWhenHigh);
        }

        _isPressed = WokeFromSleep() && ((int)Sleep.GetWakeupGpioPin() & 1 << wiring.ButtonPin) != 0;
        _button = pins.OpenPin(wiring.ButtonPin, PinMode.Input);
        _button.DebounceTimeout = TimeSpan.FromMilliseconds(DebounceMilliseconds);
        _button.ValueChanged += OnButtonChanged;
    }

    /// <summary>Static, so that it serves even if no board could be built. Does not return.</summary>
    public static void SleepUntilPin(Wiring wiring, bool wakeOnMotion)
    {
        // On an ESP32-S3, the mode that the library calls AllLow wakes when any of the pins is low.
        int pins = 1 << wiring.ButtonPin | (wakeOnMotion ? 1 << wiring.WakePin : 0);
        Sleep.WakeupMode mode = wiring.IsActiveHigh ? Sleep.WakeupMode.AnyHigh : Sleep.WakeupMode.AllLow;
        if (Sleep.EnableWakeupByMultiPins((Sleep.WakeupGpioPin)pins, mode) == EspNativeError.OK)
        {
            Sleep.StartDeepSleep();
        }

        // Nothing could have woken the pod.
        Reboot();
    }

    public bool WokeFromSleep() => Sleep.GetWakeupCause() != Sleep.WakeupCause.Undefined;

    public bool WokeByTimer() => Sleep.GetWakeupCause() == Sleep.WakeupCause.Timer;

    public bool IsButtonDown() => (bool)_button.Read() == _wiring.IsActiveHigh;

    public bool TakeButtonPress()
    {
        // Cleared only when seen set, or a press between the two steps would be lost.
        if (!_isPressed)
        {
            return false;
        }

        _isPressed = false;
        return true;
    }

    public void SetLedPin(bool isHigh) => _led!.Write(isHigh);

    public int ReadBatteryPin()
    {
        try
        {
            // On the ESP32-S3, channels 0 to 9 are GPIO 1 to 10.
            _battery ??= new AdcController().OpenChannel(_wiring.BatteryPin - 1);
            return _battery.ReadValue();
        }
        catch (Exception error)
        {
            _errors.Print("while reading the battery", error);
            return -1;
        }
    }

    public int CollectGarbage()
    {
        // Only by way of a field does the library's unsigned count become signed.
        _freeBytes = (int)nanoFramework.Runtime.Native.GC.Run(false);
        return _freeBytes;
    }

    // On an ESP32 this reads the chip's own generator.
    public int RandomNumber() => new Random().Next();

    public void DeepSleep(bool wakeOnMotion, int timerSeconds)
    {
        if (timerSeconds > 0)
        {
            Sleep.EnableWakeupByTimer(TimeSpan.FromSeconds(timerSeconds));
        }

        SleepUntilPin(_wiring, wakeOnMotion);
    }

    public void Restart() => Reboot();

    private static void Reboot()
    {
        Power.RebootDevice();

        // That was only a request, which the interpreter meets between threads.
        Thread.Sleep(Timeout.Infinite);
    }

    private void OnButtonChanged(object sender, PinValueChangedEventArgs change)
    {
        if (change.ChangeType == (_wiring.IsActiveHigh ? PinEventTypes.Rising : PinEventTypes.Falling))
        {
            _isPressed = true;
        }
    }
}
