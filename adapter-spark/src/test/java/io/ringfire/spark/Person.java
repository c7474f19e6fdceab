package io.ringfire.spark;

import java.io.Serializable;
import java.util.Date;

/** A bean with two constructors. */
public class Person implements Serializable {
  private Integer id;
  private String name;
  private Date birthDate;

  public Person() {}

  public Person(Integer id, String name, Date birthDate) {
    this.id = id;
    this.name = name;
    this.birthDate = birthDate;
  }

  public Integer getId() {
    return id;
  }

  public void setId(Integer id) {
    this.id = id;
  }

  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public Date getBirthDate() {
    return birthDate;
  }

  public void setBirthDate(Date birthDate) {
    this.birthDate = birthDate;
  }

  @Override
  public String toString() {
    return id + " " + name + " " + (birthDate == null ? null : birthDate.getTime());
  }
}
