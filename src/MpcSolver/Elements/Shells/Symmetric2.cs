using System.Runtime.CompilerServices;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>A symmetric 2 × 2 matrix, such as a transverse shear stiffness or compliance.</summary>
internal readonly record struct Symmetric2(double XX, double YY, double XY = 0)
{
    public double Determinant => XX * YY - XY * XY;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symmetric2 operator +(Symmetric2 a, Symmetric2 b) => new(a.XX + b.XX, a.YY + b.YY, a.XY + b.XY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symmetric2 operator *(double s, Symmetric2 a) => new(s * a.XX, s * a.YY, s * a.XY);

    /// <summary>v vᵀ, of a vector's x and y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symmetric2 Outer(Vec3 v) => new(v.X * v.X, v.Y * v.Y, v.X * v.Y);

    public Symmetric2 Inverse() => 1 / Determinant * new Symmetric2(YY, XX, -XY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Times(Vec3 v) => new(XX * v.X + XY * v.Y, XY * v.X + YY * v.Y, 0);

    /// <summary>The same tensor in axes that are turned so that the present x lies along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric2 Along(Vec3 x)
    {
        Vec3 first = new(x.X, -x.Y, 0), second = new(x.Y, x.X, 0);
        return new Symmetric2(first.Dot(Times(first)), second.Dot(Times(second)), first.Dot(Times(second)));
    }
}
