using System;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Hardware;

internal sealed class Board : IBoard
{
    private const int DebounceMilliseconds = 20;
    private const int ButtonMask = 1 << Wiring.ButtonPin;
    private const int SensorInterruptMask = 1 << Wiring.SensorInterruptPin;

    private readonly BatteryGauge _battery = new();
    private readonly GpioPin _button;
    private readonly GpioPin _led;
    private bool _pressed;
    private bool _lit;
    private int _freeBytes;

    public Board()
    {
        var pins = new GpioController();
        _led = pins.OpenPin(Wiring.LedPin, PinMode.Output);
        _led.Write(!Wiring.LedLitWhenHigh);

        _pressed = WokeFromSleep() && ((int)Sleep.GetWakeupGpioPin() & ButtonMask) != 0;
        _button = pins.OpenPin(Wiring.ButtonPin, PinMode.Input);
        _button.DebounceTimeout = TimeSpan.FromMilliseconds(DebounceMilliseconds);
        _button.ValueChanged += OnButtonChanged;
    }

    /// <summary>Static, so that it serves even if no board could be built. Does not return.</summary>
    public static void SleepUntilButton() => SleepUntilHigh(ButtonMask);

    public bool WokeFromSleep() => Sleep.GetWakeupCause() != Sleep.WakeupCause.Undefined;

    public bool WokeByTimer() => Sleep.GetWakeupCause() == Sleep.WakeupCause.Timer;

    public bool IsButtonDown() => (bool)_button.Read();

    public bool TakeButtonPress()
    {
        // Cleared only when seen set, or a press between the two steps would be lost.
        if (!_pressed)
        {
            return false;
        }

        _pressed = false;
        return true;
    }

    public void SetLed(bool lit)
    {
        // A pin's value is a struct, so each write allocates.
        if (lit != _lit)
        {
            _lit = lit;
            _led.Write(lit == Wiring.LedLitWhenHigh);
        }
    }

    public int BatteryPercent() => _battery.Percent();

    public int LogBytes()
    {
        // Measured once, before the log takes its part. The field also makes the library's unsigned count signed.
        if (_freeBytes == 0)
        {
            _freeBytes = (int)nanoFramework.Runtime.Native.GC.Run(false);
        }

        return LogAllowance.Bytes(_freeBytes);
    }

    // On an ESP32 this reads the chip's own generator, which the radio's noise feeds.
    public int RandomNumber() => new Random().Next();

    public void DeepSleep(bool wakeOnMotion, int timerSeconds)
    {
        SetLed(false);
        if (timerSeconds > 0)
        {
            Sleep.EnableWakeupByTimer(TimeSpan.FromSeconds(timerSeconds));
        }

        SleepUntilHigh(wakeOnMotion ? ButtonMask | SensorInterruptMask : ButtonMask);
    }

    public void Restart() => Reboot();

    private static void SleepUntilHigh(int pinMask)
    {
        if (Sleep.EnableWakeupByMultiPins((Sleep.WakeupGpioPin)pinMask, Sleep.WakeupMode.AnyHigh) == EspNativeError.OK)
        {
            Sleep.StartDeepSleep();
        }

        // Nothing could have woken the pod.
        Reboot();
    }

    private static void Reboot()
    {
        Power.RebootDevice();

        // That was only a request, which the interpreter meets between threads.
        Thread.Sleep(Timeout.Infinite);
    }

    private void OnButtonChanged(object sender, PinValueChangedEventArgs change)
    {
        if (change.ChangeType == PinEventTypes.Rising)
        {
            _pressed = true;
        }
    }
}
