using System.Runtime.CompilerServices;

namespace MpcSolver.Model;

internal readonly record struct Vec3(double X, double Y, double Z)
{
    /// <summary>The share of its scale below which <see cref="Rounded"/> shows 0, as four digits would.</summary>
    public const double LeastShown = 1e-4;

    public static Vec3 UnitX => new(1, 0, 0);

    public static Vec3 UnitY => new(0, 1, 0);

    public static Vec3 UnitZ => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public double LargestMagnitude => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    public int LargestAxis => Math.Abs(X) == LargestMagnitude ? 0 : Math.Abs(Y) == LargestMagnitude ? 1 : 2;

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double s, Vec3 a) => new(s * a.X, s * a.Y, s * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator /(Vec3 a, double s) => new(a.X / s, a.Y / s, a.Z / s);

    public static Vec3 Unit(int axis) => axis == 0 ? UnitX : axis == 1 ? UnitY : UnitZ;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 At(ReadOnlySpan<double> values, int start) =>
        new(values[start], values[start + 1], values[start + 2]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 b) => X * b.X + Y * b.Y + Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Normalized() => this / Length;

    /// <summary>This vector with 0 for each component that does not exceed a level of round-off.</summary>
    public Vec3 Beyond(double level) =>
        new(Math.Abs(X) > level ? X : 0, Math.Abs(Y) > level ? Y : 0, Math.Abs(Z) > level ? Z : 0);

    /// <summary>"(0.6, -0.8, 0)", to four digits.</summary>
    public string Rounded(double scale = 1)
    {
        double Shown(double value) => Math.Abs(value) > LeastShown * scale ? double.Parse($"{value:e3}", null) : 0;
        return $"({Shown(X):g7}, {Shown(Y):g7}, {Shown(Z):g7})";
    }

    /// <summary>A point of a part, to a thousandth of the part's size however far it is from the origin.</summary>
    public string RoundedPoint(double size)
    {
        double unit = double.Exp10(Math.Floor(Math.Log10(size)) - 3);
        double Shown(double value) => Math.Round(value / unit) * unit + 0.0;
        return $"({Shown(X):g12}, {Shown(Y):g12}, {Shown(Z):g12})";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<double> values, int start) =>
        (values[start], values[start + 1], values[start + 2]) = (X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<double> values, int start) => (At(values, start) + this).CopyTo(values, start);
}
